' Stand-ins for the two DLLs, which record their calls, and a way to report any value.
Public started As String, loaded As String, starts As Long
Public refusal As String, canned As Variant

Function LoadLibraryA(file)
    loaded = file
    LoadLibraryA = 1
End Function

Function XLPyDLLActivateAuto(result, config, mode)
    started = config
    starts = starts + 1
    If refusal = "" Then Set result = New StandInPython Else result = refusal
    XLPyDLLActivateAuto = IIf(refusal = "", 0, 1)
End Function

Function Json(Optional value)
    Dim i As Long, j As Long, text As String, row As String, width As Long
    If IsArray(value) Then
        width = -1
        On Error Resume Next
        width = UBound(value, 2)
        On Error GoTo 0
        For i = LBound(value) To UBound(value)
            If width < 0 Then
                text = text & "," & Json(value(i))
            Else
                row = ""
                For j = LBound(value, 2) To width
                    row = row & "," & Json(value(i, j))
                Next j
                text = text & ",[" & Mid(row, 2) & "]"
            End If
        Next i
        Json = "[" & Mid(text, 2) & "]"
    ElseIf IsError(value) Then
        Json = "{""error"":" & CLng(value) & "}"
    ElseIf IsEmpty(value) Then
        Json = "null"
    ElseIf VarType(value) = vbString Then
        Json = Chr(34) & Replace(Replace(value, "\", "\\"), Chr(34), "\" & Chr(34)) & Chr(34)
    ElseIf VarType(value) = vbBoolean Then
        Json = IIf(value, "true", "false")
    Else
        Json = "{""number"":""" & Str(value) & Chr(34) & "}"
    End If
End Function
