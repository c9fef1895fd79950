"""Every command. Menus, keys, buttons, the list of shortcuts and the palette are all made from this."""

from mwif_gui.commands import edit_menu, explore_menu, file_menu, graph_menu, help_menu, solve_menu, view_menu

MENUS = (
    file_menu.MENU,
    edit_menu.MENU,
    graph_menu.MENU,
    solve_menu.MENU,
    explore_menu.MENU,
    view_menu.MENU,
    help_menu.MENU,
)
