"""The configuration of the site, which `python3 run.py docs` builds with Sphinx."""

from importlib.metadata import version as installed_version

import orientable

project = "orientable"
author = "The orientable developers"
release = version = installed_version("orientable")

extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.mathjax",
    "sphinx.ext.napoleon",
    "sphinx_copybutton",
    "sphinx-mathjax-offline",  # so that the site needs no network to typeset
]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
nb_execution_mode = "off"  # the notebook holds its outputs, which a test compares with a fresh run
nb_merge_streams = True
nb_render_markdown_format = "myst"  # so that the mathematics in an output is typeset
smartquotes = False  # which would spoil "strings" and --options in docstrings

default_role = "py:obj"  # a name in backticks links to its entry, if it has one
autodoc_default_options = {"members": True, "inherited-members": "object,tuple,BaseException"}
autodoc_typehints = "none"  # the docstrings give the types, in words
napoleon_google_docstring = False
napoleon_custom_sections = [("Attributes", "params_style")]
napoleon_use_param = False
napoleon_use_rtype = False
add_module_names = False
toc_object_entries_show_parents = "hide"

copybutton_prompt_text = r">>> |\.\.\. |\.\.\.$|\$ "  # so that what is copied can be pasted
copybutton_prompt_is_regexp = True

html_theme = "furo"
html_title = f"orientable {release}"
html_show_search_summary = False  # which would show the TeX
html_show_copyright = False
html_show_sourcelink = False
html_copy_source = False


def is_documented_elsewhere(app, owner, name, member, is_skipped, options):
    """Leave out what `orientable` itself offers, and what a class inherits from another library."""
    if owner == "module":
        is_top = app.env.temp_data["autodoc:module"] == "orientable"
        return is_skipped or (not is_top and vars(orientable).get(name) is member)
    defined = getattr(member, "fget", None) or getattr(member, "func", member)  # of a property
    return is_skipped or not (getattr(defined, "__module__", None) or "").startswith("orientable")


def setup(app):
    app.connect("autodoc-skip-member", is_documented_elsewhere)
