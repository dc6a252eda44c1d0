' Makes a workbook that Excel saved call the Calc add-in.
'
' Excel shows =PENSION_S(60) but saves =[1]!PENSION_S(60), a link to its own add-in's file, which
' Calc reads as an unknown name. This takes such prefixes away when a workbook opens. It is Basic
' because it runs for every document, and a Python that fails to load can crash LibreOffice.
Option Explicit

Const SERVICE = "%service%"
Const PREFIX = "(\[\d+\]!|\.xlam'?!|_xludf\.|_xll\.)"

Sub WhenLoaded(loading As Object)
    Dim document As Object, sheet As Object, wasModified As Boolean

    On Error GoTo finished
    document = loading.Source
    If Not document.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Sub
    wasModified = document.isModified()
    For Each sheet In document.Sheets
        If Not sheet.isProtected() Then MendSheet sheet
    Next sheet
    If document.isModified() And Not wasModified Then document.setModified(False)
finished:
End Sub

Function FunctionNames() As String
%names%
End Function

Sub MendSheet(sheet As Object)
    Dim search As Object, found As Object, block As Variant, row As Long, column As Long

    search = sheet.createSearchDescriptor()
    search.SearchRegularExpression = True
    search.SearchString = PREFIX & "(" & FunctionNames() & ")\("
    found = sheet.findAll(search)
    If IsNull(found) Then Exit Sub
    For Each block In found.RangeAddresses
        For row = block.StartRow To block.EndRow
            For column = block.StartColumn To block.EndColumn
                MendCell sheet, sheet.getCellByPosition(column, row)
            Next column
        Next row
    Next block
End Sub

Sub MendCell(sheet As Object, cell As Object)
    Dim formula As String, token As Variant, whole As Object

    If cell.Type <> com.sun.star.table.CellContentType.FORMULA Then Exit Sub
    formula = cell.Formula
    For Each token In cell.Tokens
        If VarType(token.Data) = V_STRING Then formula = Mended(formula, token.Data)
    Next token
    If formula = cell.Formula Then Exit Sub
    If Left(formula, 1) = "{" Then
        whole = sheet.createCursorByRange(cell)
        whole.collapseToCurrentArray()
        whole.setArrayFormula(Mid(formula, 2, Len(formula) - 2))
    Else
        cell.setFormula(formula)
    End If
End Sub

' The formula with our full name for each call of `word`, if that is one of ours with a prefix.
Function Mended(formula As String, word As String) As String
    Dim steps As Variant, pieces As Variant, bare As String, i As Long

    Mended = formula
    steps = Split(Replace(word, "!", "."), ".")
    If UBound(steps) < 1 Then Exit Function
    bare = UCase(steps(UBound(steps)))
    If InStr("|" & FunctionNames() & "|", "|" & bare & "|") = 0 Then Exit Function
    ' Every second piece is text in quotes.
    pieces = Split(formula, """")
    For i = 0 To UBound(pieces) Step 2
        pieces(i) = Replace(pieces(i), word & "(", SERVICE & "." & bare & "(")
    Next i
    Mended = Join(pieces, """")
End Function
