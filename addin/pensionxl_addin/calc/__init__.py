"""LibreOffice Calc, through an extension."""
