' What every worksheet function does: cells to plain values, the call, and errors back.
Option Explicit
Option Private Module

Private server As PythonServer

Public Function CallPensionXL(ByVal functionName As String, ByVal given As Variant, _
        Optional ByVal rest As Variant) As Variant
    Dim i As Long, plain As Variant

    On Error GoTo failed
    If Not IsMissing(rest) Then Extend given, rest
    ' An omitted argument stays as it is, and so reaches Python as missing.
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            plain = ValuesOf(given(i))
            Set given(i) = Nothing
            given(i) = plain
        End If
    Next i
    If server Is Nothing Then Set server = New PythonServer
    CallPensionXL = WithRealError(server.Answer(functionName, given))
    Exit Function

failed:
    If functionName = "PENSION_WHY" Then
        CallPensionXL = "PensionXL could not call Python: " & Err.Description & _
            " Run: pensionxl doctor"
    Else
        CallPensionXL = CVErr(xlErrValue)
    End If
End Function

Private Sub Extend(values As Variant, more As Variant)
    Dim i As Long, first As Long

    first = UBound(values) + 1
    ReDim Preserve values(0 To first + UBound(more))
    For i = 0 To UBound(more)
        If IsObject(more(i)) Then
            Set values(first + i) = more(i)
        ElseIf Not IsMissing(more(i)) Then
            values(first + i) = more(i)
        End If
    Next i
End Sub

' Value2, because Value rounds a cell formatted as currency to four decimals.
Private Function ValuesOf(ByVal block As Object) As Variant
    Dim used As Object, down As Long, across As Long

    If block.Areas.Count > 1 Then
        ' Excel would hand over the first area alone.
        ValuesOf = CVErr(xlErrValue)
    ElseIf block.Rows.Count > 1000 Or block.Columns.Count > 1000 Then
        Set used = block.Worksheet.UsedRange
        down = Needed(block.Rows.Count, used.Row + used.Rows.Count - block.Row)
        across = Needed(block.Columns.Count, used.Column + used.Columns.Count - block.Column)
        ValuesOf = block.Resize(down, across).Value2
    Else
        ValuesOf = block.Value2
    End If
End Function

' Of a whole column, the part in use; at least two cells, so that a range remains a range.
Private Function Needed(ByVal whole As Long, ByVal inUse As Long) As Long
    If inUse < 2 Then inUse = 2
    If inUse > whole Then inUse = whole
    Needed = inUse
End Function

' xlwings cannot return an error value, so Python returns the error's text.
Private Function WithRealError(ByVal result As Variant) As Variant
    WithRealError = result
    If VarType(result) <> vbString Then Exit Function
    Select Case result
        Case "#NULL!": WithRealError = CVErr(xlErrNull)
        Case "#DIV/0!": WithRealError = CVErr(xlErrDiv0)
        Case "#REF!": WithRealError = CVErr(xlErrRef)
        Case "#NAME?": WithRealError = CVErr(xlErrName)
        Case "#NUM!": WithRealError = CVErr(xlErrNum)
        Case "#N/A": WithRealError = CVErr(xlErrNA)
        ' VBA in Excel 2016 has no value for the last two.
        Case "#VALUE!", "#SPILL!", "#CALC!": WithRealError = CVErr(xlErrValue)
    End Select
End Function
