site_name: graphostatics
site_description: "Graphic statics: an arch in, its construction plates out."
use_directory_urls: false # the built site opens from a folder too
strict: true
hooks: [docs/site.py]
exclude_docs: |
  site.py
  __pycache__/

theme:
  name: readthedocs
  highlightjs: false # it would be fetched from the network
  navigation_depth: 3
extra_css: [site.css]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.highlight: { noclasses: true }
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: google
            docstring_section_style: list
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            separate_signature: true
            show_root_heading: true
            show_root_full_path: false
            show_source: false

nav:
  - index.md
  - first-arch.md
  - gallery.md
  - Uses: [board.md, plates.md, reports.md, cad.md, regression.md, api.md]
  - Reference: [file.md, command.md, results.md, reference.md]
  - Arches: [masonry.md, sizing.md, stages.md, centring.md, skew.md, broken-base.md]
  - Other structures: [beams.md, frames.md, trusses.md, concrete.md, domes.md]
  - Theory: [methods.md, vehicles.md, verdict.md, validation.md]
  - The project: [performance.md, architecture.md, contributing.md]
