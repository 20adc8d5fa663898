"""Writes the workbooks in this folder. It needs openpyxl."""

from datetime import date
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font


def workbook_of(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def save(book, name):
    book.save(Path(__file__).with_name(f"{name}.xlsx"))


report = workbook_of(
    Cover=[["Fuel prices"], ["Edition", 3]],
    Hidden=[["a", "b"], [1, 2], [3, 4], [5, 7]],
    Prices=[
        ["Fuel prices by day"],
        [],
        ["day", "price", "litres", "open"],
        [date(2024, 1, 2), 1.558, 405, True],
        [date(2024, 1, 3), 1.865, "#DIV/0!", False],
        [date(2024, 1, 4), 1.301, "508", True],
        ["Total", 4.724, 913],
    ],
)
report["Hidden"].sheet_state = "hidden"
# A cell that has only a style is empty, however far away it is.
report["Prices"]["XFD200000"].font = Font(bold=True)
save(report, "report")

save(workbook_of(Sheet=[["x", "y"], [1, 2], [3, "=A3*2"], [5, 9]]), "uncalculated")
save(workbook_of(Sheet=[]), "empty")

far = workbook_of(Sheet=[["x", "y"], [1, 2]])
far["Sheet"]["ALL1000000"] = 1
save(far, "far_cell")
