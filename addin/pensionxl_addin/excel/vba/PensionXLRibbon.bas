' The ribbon's buttons. They open files that "pensionxl addin install excel" wrote.
Option Explicit
Option Private Module

Public Function PensionXLFolder() As String
    PensionXLFolder = Environ("USERPROFILE") & Application.PathSeparator & ".pensionxl" & _
        Application.PathSeparator
End Function

' As a new, unsaved workbook, so that the template stays as it is.
Public Sub PensionXLOpenTemplate(control As Object)
    Dim file As String
    file = PensionXLFolder() & "templates" & Application.PathSeparator & control.Tag & ".xlsx"
    If IsInstalled(file) Then Workbooks.Add file
End Sub

Public Sub PensionXLOpenHelp(control As Object)
    Dim file As String
    file = PensionXLFolder() & "help.html"
    If IsInstalled(file) Then ThisWorkbook.FollowHyperlink file
End Sub

Private Function IsInstalled(ByVal file As String) As Boolean
    IsInstalled = Dir(file) <> ""
    If Not IsInstalled Then
        MsgBox file & " is missing. Run: pensionxl addin install excel", vbExclamation, "PensionXL"
    End If
End Function
