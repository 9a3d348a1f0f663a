package gtk

/*
#cgo pkg-config: gtk+-3.0
#include <gtk/gtk.h>
#include <stdlib.h>

static char *choose_folder(const char *title, const char *start) {
	GtkWidget *dialog = gtk_file_chooser_dialog_new(title, NULL, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
		"Cancel", GTK_RESPONSE_CANCEL, "Choose", GTK_RESPONSE_ACCEPT, NULL);
	gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), start);
	char *path = NULL;
	if (gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_ACCEPT) {
		path = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(dialog));
	}
	gtk_widget_destroy(dialog);
	// No main loop runs that would take the dialog off the screen.
	while (gtk_events_pending()) {
		gtk_main_iteration();
	}
	return path;
}
*/
import "C"

import (
	"errors"
	"unsafe"
)

// ChooseFolder blocks until the user has chosen a folder, and gives "" on a cancel. It is for the thread of the other dialogs.
func ChooseFolder(title, start string) (string, error) {
	if C.gtk_init_check(nil, nil) == C.FALSE {
		return "", errors.New("the system's file dialog did not open: GTK has no display")
	}
	cTitle, cStart := C.CString(title), C.CString(start)
	defer C.free(unsafe.Pointer(cTitle))
	defer C.free(unsafe.Pointer(cStart))
	path := C.choose_folder(cTitle, cStart)
	defer C.g_free(C.gpointer(unsafe.Pointer(path)))
	return C.GoString(path), nil
}
