site_name: touchstone-lark
use_directory_urls: false
theme:
  name: readthedocs
  highlightjs: false
extra_css: [site.css]
hooks: [tools/site_pages.py]
validation:
  nav:
    omitted_files: warn
    # The hook adds check/index.html after the navigation is made.
    not_found: info
  links:
    unrecognized_links: warn
    anchors: warn
markdown_extensions: [pymdownx.superfences]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_section_style: list
            heading_level: 3
            members_order: source
            merge_init_into_class: true
            filters: ["!^_"]
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false

nav:
  - Start: index.md
  - Check a file: check/index.html
  - For engineers:
      - browser.md
      - recipes.md
      - reading.md
      - fixing.md
      - tables.md
      - writing.md
      - doubts.md
      - maths.md
      - connectors.md
      - upgrading.md
  - For authors of ports:
      - porting.md
      - grammar.md
      - requirements.md
      - repository/spec_examples/README.md
      - repository/grammar/javascript/README.md
  - For authors of other parsers:
      - protocol.md
      - scoreboard.md
  - Reference:
      - library.md
      - api.md
      - commands.md
      - flags.md
      - rules.md
      - table-rules.md
      - connector-rules.md
      - platforms.md
      - performance.md
      - architecture.md
