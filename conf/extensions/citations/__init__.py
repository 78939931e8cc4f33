"""How to cite a page or the paper, and how to reproduce a verdict."""
