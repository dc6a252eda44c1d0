"""`python -m pensionxl`, for where the command is not on the path."""

from pensionxl.cli import main

if __name__ == "__main__":
    main()
