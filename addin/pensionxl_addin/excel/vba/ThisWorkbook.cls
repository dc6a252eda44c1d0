Option Explicit

Private Sub Workbook_Open()
    ' Excel refuses to describe the functions of a hidden workbook, which an add-in is.
    On Error Resume Next
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    DescribePensionXL
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
End Sub
