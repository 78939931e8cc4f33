"""How the pages' kernels draw: vector figures, the same bytes on every build."""

c = get_config()  # noqa: F821
# Each kernel would note that its loopback connection is not encrypted. It carries only the pages.
c.IPKernelApp.log_level = "ERROR"
c.HistoryManager.enabled = False
c.InteractiveShell.colors = "nocolor"
c.InlineBackend.figure_formats = {"svg", "pdf"}
c.InlineBackend.rc = {
    "svg.hashsalt": "dyckqueue",
    "pdf.fonttype": 42,
    "font.family": "STIXGeneral",
    "font.size": 12,
    "mathtext.fontset": "stix",
    "figure.facecolor": "none",
    "axes.facecolor": "none",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": "cycler(color=['#1f63a8', '#c2550a', '#0b7d62', '#8d4a9e'])",
}
