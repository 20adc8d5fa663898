site_name: Lecture notes
site_url: !ENV [SITE_URL, "https://example.org/"]
theme:
  name: material
  font: false
  features:
    - navigation.instant
  palette:
    - scheme: default
      toggle: { icon: material/brightness-7, name: Dark theme }
    - scheme: slate
      toggle: { icon: material/brightness-4, name: Light theme }
extra_javascript:
  - langevin-plane.js
