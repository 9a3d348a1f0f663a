package model_test

import (
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

// outline gives each item's span, and each reel as offset+length×resources.
func outline(show *model.Show) string {
	var items []string
	for _, item := range show.Items {
		text := fmt.Sprintf("%s %d-%d", item.Name(), item.Start, item.End)
		for _, reel := range item.Reels {
			text += fmt.Sprintf(" %s+%d×%d", reel.Offset, reel.Extent(), len(reel.Resources))
		}
		items = append(items, text)
	}
	return strings.Join(items, " | ")
}

// Each edit that moves anything is tried on each part of a show that has every kind of item.
func TestWhatEachEditDoesIsCurrent(t *testing.T) {
	show := apply(showOf(cpl("a", 100), cpl("b", 200, 300), cpl("c", 100)), model.Batch("",
		model.InsertItems("", 2, model.NewGap(50)),
		model.InsertItems("", 4, model.NewLoose("d", cpl("d", 100, 100).Reels)),
		model.SetStart(1000)))
	var text strings.Builder
	text.WriteString(outline(show) + "\n")
	try := func(name string, edit model.Edit) {
		if after, err := edit.Apply(show); err != nil {
			fmt.Fprintf(&text, "  %s: %v\n", name, err)
		} else {
			fmt.Fprintf(&text, "  %s: %s\n", name, outline(after))
		}
	}
	for node := range show.Layout().Nodes() {
		key := node.Key()
		fmt.Fprintf(&text, "%s: %s\n", node.Item.Name(), node.Label())
		try("remove", model.Remove(key))
		try("duplicate", model.Duplicate(key))
		try("add a reel", model.AddReel(key, model.NewReel(fps(24), 10)))
		switch {
		case node.Resource != nil:
			try("trim to 40", model.Trim(key, 40))
			try("trim to 400", model.Trim(key, 400))
		case node.Reel != nil:
			for _, by := range []model.Units{-60, -50, 20} {
				try(fmt.Sprint("ripple by ", by), model.MoveReel(key, node.Start.Plus(by), true))
			}
			try("move by 20", model.MoveReel(key, node.Start.Plus(20), false))
			try("resize to 40", model.ResizeReel(key, 40))
		default:
			try("put first", model.MoveItem(key, 0))
			try("put last", model.MoveItem(key, len(show.Items)-1))
			try("resize to 40", model.ResizeGap(key, 40))
		}
	}
	Snapshot(t, "edits.txt", text.String())
}
