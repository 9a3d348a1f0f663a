package report

import (
	"crypto/sha256"
	"fmt"
	"hash/crc32"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/qc/review"
	"rpleditor/internal/qc/signoff"
	"rpleditor/model"
)

// packageTable is the files of one package, or the KDMs.
type packageTable struct {
	Heading string
	Rows    []fileRow
}

type fileRow struct {
	review.ContentsRow
	ID      string
	Heading string // of the group that it starts
	File    signoff.File
}

// files lists each file once: with its package, or else among the other files that the verdict rests on.
func (v *view) files() {
	all := slices.Concat(v.ownFile(), signoff.Files(v.Layout, v.Subject.Options))
	byPath := map[string]signoff.File{}
	for _, f := range all {
		byPath[f.Path] = f
	}
	delete(byPath, "")
	listed := map[string]bool{}
	for i, c := range review.ContentsOf(v.Subject.Options, v.Result.Findings) {
		table, group := packageTable{Heading: v.headingOf(c)}, ""
		for j, row := range c.Rows {
			// The Id differs between the parts of one report, too.
			id := fmt.Sprintf("file-%x-%d-%d", crc32.ChecksumIEEE([]byte(v.Subject.Path)), i, j)
			r := fileRow{ContentsRow: row, ID: id, File: byPath[row.Path]}
			if row.Group != group {
				group, r.Heading = row.Group, row.Group
			}
			table.Rows, listed[row.Path] = append(table.Rows, r), row.Path != ""
		}
		v.Packages = append(v.Packages, table)
	}
	v.Files = slices.DeleteFunc(all, func(f signoff.File) bool { return listed[f.Path] })
	if len(v.Show.Items) == 1 {
		title := v.Show.Items[0].Name()
		untitled := strings.NewReplacer(" ("+title+", ", " (", " (CPL of "+title+")", " (CPL)")
		for i := range v.Files {
			v.Files[i].Name = untitled.Replace(v.Files[i].Name)
		}
	}
}

func (v *view) headingOf(c review.Contents) string {
	switch {
	case c.Name == review.KDMsName:
		return c.Name
	case !c.Own:
		return "Files taken from " + c.Name
	case c.Name == v.Name:
		return "Files of the package"
	}
	return "Files of " + c.Name
}

// ownFile gives the file that was opened, unless that is the RPL under review or a CPL.
func (v *view) ownFile() []signoff.File {
	s := v.Subject
	isRPL := s.Path == s.Show.Subject.Path && s.Options.RPL(s.Show) != nil
	if s.Path == "" || isRPL || slices.ContainsFunc(s.Show.CPLs(), func(c *model.CPL) bool { return c.Path == s.Path }) {
		return nil
	}
	own := signoff.File{Name: filepath.Base(s.Path), Digest: s.Digest}
	if own.Digest.Known() {
		return []signoff.File{own}
	}
	data, err := disk.Read(s.Path, limit.ShowBytes)
	if err == nil {
		own.Digest = model.Digest{Size: int64(len(data)), SHA256: sha256.Sum256(data)}
	} else {
		own.Note = err.Error()
	}
	return []signoff.File{own}
}

// anchors gives the Id of each file's row, by the name that a finding has of it.
func (v *view) anchors() map[string]string {
	ids := map[string]string{}
	for _, table := range slices.Backward(v.Packages) {
		for _, row := range slices.Backward(table.Rows) {
			ids[path.Base(row.Name)] = row.ID
		}
	}
	return ids
}
