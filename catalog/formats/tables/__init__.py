"""Plain tables with headings: CSV, TSV, columns of text and workbooks."""
