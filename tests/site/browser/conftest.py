from tests.site.browsers import address, browser, site, visit  # noqa: F401
