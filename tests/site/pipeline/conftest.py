from tests.site.projects import built_miniature, built_whole, miniature, real, whole  # noqa: F401
