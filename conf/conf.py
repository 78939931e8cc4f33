"""Sphinx settings. ``sphinx-build -W -c conf docs OUT`` builds the site, as nox does."""

import gc
import logging
import os
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
CODE = [str(HERE.parent / "src"), str(HERE)]
sys.path[:0] = CODE
# The processes that run checks, doctests and cells must use this code and be deterministic.
os.environ.update(PYTHONPATH=os.pathsep.join(CODE), PYTHONHASHSEED="0", OPENBLAS_NUM_THREADS="1")
gc.set_threshold(200_000)  # otherwise garbage collection takes a quarter of the time

from dyckqueue import __version__  # noqa: E402
from extensions.provenance import commit, site_url  # noqa: E402

# The syntax highlighting package would otherwise switch on every library's INFO messages.
logging.basicConfig(level=logging.WARNING, force=True)

project = "dyckqueue"
author = "The dyckqueue contributors"
copyright = f"{author}. Not affiliated with the paper's authors"
version = release = __version__
language = "en"

extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx.ext.viewcode",
    "sphinx_codeautolink",
    "sphinx_copybutton",
    "sphinxcontrib.bibtex",
    "extensions.api",
    "extensions.cells",
    "extensions.chains",
    "extensions.citations.box",
    "extensions.coq",
    "extensions.equations",
    "extensions.gate",
    "extensions.licences",
    "extensions.markup",
    "extensions.maths",
    "extensions.pdf",
    "extensions.provenance",
    "extensions.search",
    "extensions.staleness",
    "extensions.statements",
]
# `-s serve` sets this tag. Linking code to the API page is the slowest part of writing a page.
if "preview" in tags:  # type: ignore[name-defined]  # noqa: F821 (Sphinx defines it)
    extensions.remove("sphinx_codeautolink")

myst_enable_extensions = ["colon_fence", "deflist", "dollarmath"]
myst_heading_anchors = 3

# extensions/cells/ names the cache after a hash of the code, and reports a cell that fails.
nb_execution_mode = "cache"
nb_execution_in_temp = True
nb_execution_timeout = 300  # seconds for a cell, or for a claim's checks
nb_merge_streams = True
suppress_warnings = ["mystnb.exec"]
nb_render_markdown_format = "myst"

autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False
toc_object_entries_show_parents = "hide"
napoleon_use_param = False
bibtex_bibfiles = [str(HERE / "references.bib")]
bibtex_default_style = "plain"
codeautolink_concat_default = True
codeautolink_autodoc_inject = False
copybutton_prompt_text = r">>> |\.\.\.(?: |$)|\$ "  # a bare "..." is copied as a blank line
copybutton_prompt_is_regexp = True
copybutton_selector = "div:not(.output) > div.highlight pre"

html_theme = "furo"
html_title = "dyckqueue"
html_baseurl = site_url()
html_static_path = ["static"]
html_favicon = "static/icon.svg"
html_js_files = [(name, {"defer": "defer"}) for name in ("site.js", "copying.js")]
html_css_files = ["site.css", "teaching.css"]
html_copy_source = False
html_use_index = html_domain_indices = False
html_show_sphinx = False
templates_path = ["templates"]
pygments_style = "a11y-high-contrast-light"
pygments_dark_style = "a11y-high-contrast-dark"
html_theme_options = {
    "top_of_page_buttons": [],
    "light_css_variables": {
        "color-brand-primary": "#1a5692",
        "color-brand-content": "#1a5692",
        "color-brand-visited": "#1a5692",
        "color-foreground-muted": "#5a5f68",
        "color-api-name": "#8f3c05",
        "color-api-pre-name": "#8f3c05",
        "color-holds": "#0a6b52",
        "color-fails": "#b3261e",
        "color-undecided": "#8a5a00",
        "color-series": "#1f63a8",
        "color-negative": "#b04a06",
        "figure-filter": "none",
    },
    "dark_css_variables": {
        "color-brand-primary": "#8cbdf0",
        "color-brand-content": "#8cbdf0",
        "color-brand-visited": "#8cbdf0",
        "color-foreground-muted": "#a0a5ae",
        "color-foreground-secondary": "#b4b8bf",
        "color-api-name": "#f0ae7d",
        "color-api-pre-name": "#f0ae7d",
        "color-holds": "#63d3b0",
        "color-fails": "#ff9a92",
        "color-undecided": "#e9c46a",
        "color-series": "#7db4ee",
        "color-negative": "#f0a06a",
        "figure-filter": "invert(0.9) hue-rotate(180deg)",
    },
}

latex_engine = "xelatex"
latex_use_xindy = False
latex_domain_indices = False
latex_documents = [
    ("index", "dyckqueue.tex", "Weighted Dyck paths for nonstationary queues", author, "howto")
]
latex_table_style = ["booktabs"]
latex_elements = {
    "papersize": "a4paper",
    "pointsize": "10pt",
    "releasename": "An executable companion to the paper of Bet, Selen and Zocca: dyckqueue",
    "figure_align": "H",
    "fvset": r"\fvset{fontsize=\fontsize{8}{10}\selectfont}",
    "maketitle": rf"\date{{{commit()}}}{{\let\Huge\huge \sphinxmaketitle}}",
    "tableofcontents": r"\renewcommand{\contentsname}{Contents}\sphinxtableofcontents",
    "printindex": "",
    "preamble": (HERE / "preamble.tex").read_text(encoding="utf-8"),
    "sphinxsetup": (
        "TitleColor={rgb}{0,0,0}, InnerLinkColor={HTML}{1A5692}, OuterLinkColor={HTML}{1A5692}, "
        "HeaderFamily=\\rmfamily\\bfseries, verbatimwithframe=false, verbatimforcewraps=true"
    ),
}
