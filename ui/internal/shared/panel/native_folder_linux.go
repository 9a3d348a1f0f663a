package panel

import "rpleditor/ui/internal/shared/gtk"

func pickFolder(title, dir string) (string, error) { return gtk.ChooseFolder(title, dir) }
