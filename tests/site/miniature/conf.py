# The tests add these lines to conf/conf.py, so that the site has one claim and no page for it.
from dyckqueue.claims.catalogue import CLAIMS

for name in set(CLAIMS) - {"queue"}:
    del CLAIMS[name]


def setup(app):
    app.events.listeners.pop("env-check-consistency", None)


doctested_files = "probe.py"  # the library's own doctests would take most of each build's time
