"""The folder of published builds. docs/publishing.md describes its format."""
