package dcp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model/dcml"
	"rpleditor/rplio/dcp"
)

// mapped writes an asset map. The Id of each asset is its place, from 1, and a path that ends in * is marked as a packing list.
func mapped(dir string, paths ...string) *dcp.AssetMap {
	var assets strings.Builder
	for i, path := range paths {
		path, isList := strings.CutSuffix(path, "*")
		fmt.Fprintf(&assets, "<Asset><Id>%s</Id><PackingList>%t</PackingList><Path>%s</Path></Asset>", dcml.UUID{byte(i + 1)}, isList, path)
	}
	Write(dir, "ASSETMAP.xml", "<AssetMap>"+assets.String()+"</AssetMap>")
	return Must(dcp.OpenAssetMap(dir))
}

func TestPackingListsGoByNameOnlyWhereNoneIsMarked(t *testing.T) {
	dir := t.TempDir()
	Same(t, "marked", mapped(dir, "cpl.xml", "list.xml*", "pkl.xml").PackingLists(), filepath.Join(dir, "list.xml"))
	Same(t, "not marked", mapped(dir, "cpl.xml", "list.xml", "A_PKL.xml").PackingLists(), filepath.Join(dir, "A_PKL.xml"))
}

func TestAFileThatIsListedTwiceHasTheLesserId(t *testing.T) {
	dir := t.TempDir()
	id, _ := mapped(dir, "other.xml", "text.xml", "text.xml", "text.xml").IDOf(filepath.Join(dir, "text.xml"))
	Equal(t, "Id", id, dcml.UUID{2})
}

func TestTheSearchForCPLsStopsAtAPackageThatHasOne(t *testing.T) {
	titles := func(dir string) (all []string) {
		for _, cpl := range dcp.FindCPLs(dir) {
			all = append(all, cpl.Title)
		}
		return all
	}
	outer := Put(t.TempDir(), Film("Outer", 24))
	Put(outer, Film("Inner", 24))
	Same(t, "a package", titles(outer), "Outer")
	OK(os.Remove(filepath.Join(outer, "ASSETMAP.xml")))
	Same(t, "a folder", titles(outer), "Inner", "Outer")
}
