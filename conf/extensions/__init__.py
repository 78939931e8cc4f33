"""The site's Sphinx extensions: a module or a small package for each subject.

``files``, ``markup``, ``problems`` and ``provenance`` hold what the others share.
"""
