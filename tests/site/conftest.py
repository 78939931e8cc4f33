from tests.site.browsers import address, browser, site, visit  # noqa: F401
from tests.site.projects import built_miniature, built_whole, miniature, real, whole  # noqa: F401
