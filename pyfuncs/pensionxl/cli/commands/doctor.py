"""`pensionxl doctor`."""

from itertools import chain

import typer


def register(app: typer.Typer) -> None:
    app.command()(doctor)


def doctor() -> None:
    """Check what the add-ins need on this computer, and say how to mend each fault."""
    from pensionxl_addin.calc import doctor as calc
    from pensionxl_addin.diagnosis import diagnose_python
    from pensionxl_addin.excel import doctor as excel
    from pensionxl_addin.excel import machine

    faults = 0
    for each in chain([diagnose_python()], excel.diagnose(machine.this_machine()), calc.diagnose()):
        faults += each.state == "fault"
        print(f"{each.state.upper():<6}{each.subject}: {each.finding}", flush=True)
        if each.remedy:
            print(f"{'':<6}{each.remedy}")
    print(f"Faults to mend: {faults}." if faults else "No faults.")
    raise typer.Exit(int(faults > 0))
