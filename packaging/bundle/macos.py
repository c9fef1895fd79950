"""What ``mwif.app`` tells macOS about itself."""

from typing import Any

import mwif

IDENTIFIER = "org.mwif.mwif"
_DOCUMENT = f"{IDENTIFIER}.document"


def info_plist() -> dict[str, Any]:
    """The Finder opens documents with the app, and offers it for every other format that it reads."""
    own, others = mwif.FORMATS["mwif"], [entry for name, entry in mwif.FORMATS.items() if name != "mwif"]
    return {
        # PyInstaller would go by the command line, the last program, and hide the app from the Dock.
        "CFBundleExecutable": "mwif-gui",
        "LSBackgroundOnly": False,
        "NSHighResolutionCapable": True,
        "NSPrincipalClass": "NSApplication",
        "LSApplicationCategoryType": "public.app-category.education",
        "UTExportedTypeDeclarations": [
            {
                "UTTypeIdentifier": _DOCUMENT,
                "UTTypeDescription": own.title,
                "UTTypeConformsTo": ["public.json"],
                "UTTypeTagSpecification": {"public.filename-extension": _bare(own.extensions)},
            }
        ],
        "CFBundleDocumentTypes": [
            _document_type(own.title, "Editor", "Owner", LSItemContentTypes=[_DOCUMENT]),
            *(
                _document_type(
                    entry.title, "Viewer", "Alternate", CFBundleTypeExtensions=_bare(entry.extensions)
                )
                for entry in others
                if entry.extensions
            ),
            # A file's content tells its format, so any may be dropped on the app's icon.
            _document_type("Any file", "Viewer", "None", LSItemContentTypes=["public.data"]),
        ],
    }


def _document_type(name: str, role: str, rank: str, **which: list[str]) -> dict[str, Any]:
    return {"CFBundleTypeName": name, "CFBundleTypeRole": role, "LSHandlerRank": rank, **which}


def _bare(extensions: tuple[str, ...]) -> list[str]:
    return [extension.removeprefix(".") for extension in extensions]
