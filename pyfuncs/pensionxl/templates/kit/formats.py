"""Number formats."""

PERCENT, PERCENT_1, PERCENT_0 = "0.00%", "0.0%", "0%"
WHOLE, DECIMAL_1, DECIMAL_2, DECIMAL_4 = "#,##0", "#,##0.0", "#,##0.00", "#,##0.0000"
# For a balance that ends at zero, where rounding would otherwise show -0.0000.
BALANCE_4 = '[<=-0.00005]-#,##0.0000;[>=0.00005]#,##0.0000;"0.0000"'
# For a result whose columns are of unknown kinds.
SPILLED = "[>=1000]#,##0;[<=-1000]-#,##0;0.0000"
