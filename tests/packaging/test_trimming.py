import runpy
from pathlib import Path

kept = runpy.run_path(str(Path(__file__).parents[2] / "packaging" / "trimming.py"))["kept"]


def framework(name):
    """As PyInstaller lists one: a binary, its data, and links to both."""
    root = f"PySide6/Qt/lib/{name}.framework"
    links = [name, f"{root}/{name}", f"{root}/Resources", f"{root}/Versions/Current"]
    data = [(f"{root}/Versions/A/Resources/Info.plist", "plist", "DATA")]
    return [(f"{root}/Versions/A/{name}", name, "BINARY")], data + [
        (n, "A", "SYMLINK") for n in links
    ]


def test_a_macos_framework_stays_or_goes_as_a_whole():
    (core, core_data), (pdf, pdf_data) = framework("QtCore"), framework("QtPdf")
    cocoa = [("PySide6/Qt/plugins/platforms/libqcocoa.dylib", "cocoa", "BINARY")]
    reader = [("PySide6/Qt/plugins/imageformats/libqpdf.dylib", "reader", "BINARY")]
    needs = {"cocoa": ["@rpath/QtCore.framework/Versions/A/QtCore"], "reader": ["@rpath/QtPdf"]}
    found = kept(core + pdf + cocoa + reader, core_data + pdf_data, lambda x: needs.get(x, []))
    assert found == (core + cocoa, core_data)


def test_windows_names_ignore_case_and_slant():
    plugin = ("PySide6\\plugins\\platforms\\qwindows.dll", "plugin", "BINARY")
    gui, svg = ((f"PySide6\\Qt6{name}.dll", name, "BINARY") for name in ("Gui", "Svg"))
    found = kept([plugin, gui, svg], [], lambda x: ["QT6GUI.DLL"] * (x == "plugin"))
    assert found == ([plugin, gui], [])
