"""Number formats that keep rows out of use from showing as zeros."""

FORINTS = '#,##0;-#,##0;"-"'
FACTOR = '0.000;-0.000;"-"'
FLAG = '0;-0;"-"'
SHARE = '0.0%;-0.0%;"-"'
UNVERIFIED = '"unverified";;""'
