"""Number formats that keep rows out of use from showing as zeros."""

FORINTS = '[<=-0.5]-#,##0;[>=0.5]#,##0;"-"'
BALANCE = '[<=-0.5]-#,##0;[>=0.5]#,##0;"0"'
FACTOR = '0.000;-0.000;"-"'
FLAG = '0;-0;"-"'
SHARE = '0.0%;-0.0%;"-"'
# Calc can show a logical cell as 1 or 0.
LOGICAL = '"TRUE";"TRUE";"FALSE"'
UNVERIFIED = '"unverified";;""'
