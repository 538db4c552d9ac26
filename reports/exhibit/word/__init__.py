"""The typed document as a Word file. No sentence of the exhibit lives here.

python-docx makes the package. It has no interface for equations, fields, numbering or table styles, and its tables are
slow, so the parts are written as text: the fixed ones from `templates/reports/word/`, and the body by these modules.
Word refuses a file whose elements are out of the schema's order.
"""
