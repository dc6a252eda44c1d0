' Starts Python through xlwings' DLL, and calls it.
'
' xlwings' own VBA lets the active workbook and its folder choose the interpreter and the Python
' path. This reads the user's own config file and nothing else. It is a class because a formula
' can call what a standard module declares.
Option Explicit

' The two XLPyDLLActivateAuto lines are from xlwings %version%, which is under the BSD 3-clause
' licence, Copyright (C) 2014-present, Zoomer Analytics LLC.
#If Win64 Then
Private Const DLL_NAME As String = "%dll64%"
Private %declaration64%
#Else
Private Const DLL_NAME As String = "%dll32%"
Private %declaration32%
#End If
Private Declare PtrSafe Function LoadLibraryA Lib "kernel32" (ByVal file As String) As LongPtr

Private Const SECONDS_BETWEEN_STARTS As Long = 5

Private commandLine As String
Private failure As String
Private failedAt As Double

Public Function Answer(ByVal functionName As String, values As Variant) As Variant
    Dim python As Variant

    ' Otherwise every cell would wait for its own failed start.
    If failure <> "" And Abs(Timer - failedAt) < SECONDS_BETWEEN_STARTS Then
        Err.Raise 1000, "PensionXL", failure
    End If
    failure = Connect(python)
    If failure <> "" Then
        commandLine = ""
        failedAt = Timer
        Err.Raise 1000, "PensionXL", failure
    End If
    Answer = python.CallUDF("pensionxl_addin.excel.udfs", functionName, values)
End Function

' Gives "", or else what went wrong. The DLL keeps one Python running for each command line.
Private Function Connect(python As Variant) As String
    Dim interpreter As String, dllPath As String

    If commandLine = "" Then
        interpreter = Setting("INTERPRETER_WIN")
        If interpreter = "" Then
            Connect = ConfigFile() & " names no interpreter."
            Exit Function
        End If
        dllPath = Setting("XLWINGS_DLL_FOLDER") & "\" & DLL_NAME
        If LoadLibraryA(dllPath) = 0 Then
            Connect = dllPath & " could not be loaded."
            Exit Function
        End If
        ' -P keeps the current folder, which may be the workbook's, off the Python path.
        commandLine = """" & interpreter & """ -B -P -c ""import xlwings; xlwings.serve('$(CLSID)')"""
    End If
    If XLPyDLLActivateAuto(python, commandLine, 1) <> 0 Then Connect = CStr(python)
End Function

Private Function ConfigFile() As String
    ConfigFile = PensionXLFolder() & "pensionxl.conf"
End Function

Private Function Setting(ByVal wanted As String) As String
    Dim handle As Integer, key As String, content As String

    On Error GoTo absent
    handle = FreeFile
    Open ConfigFile() For Input As #handle
    On Error GoTo finished
    Do While Not EOF(handle)
        Input #handle, key, content
        If UCase(key) = wanted Then Setting = content
    Loop
finished:
    Close #handle
absent:
End Function
