project = "Lecture notes"
html_static_path = ["_static"]
html_js_files = ["langevin-plane.js"]
