package mending

import (
	"testing"

	"rpleditor/internal/qc/houserules"
	. "rpleditor/internal/test/testkit"
)

func TestTheRulesMenuTicksTheScopeThatIsShown(t *testing.T) {
	r := newRig(t, talk())
	r.EditRules()
	scopes := r.menuOf(houserules.Scope{}.String())
	Same(t, "ticks", []bool{scopes[0].Checked, scopes[1].Checked}, true, false)
	scopes[1].Action()
	scopes = r.menuOf(scopes[1].Label)
	Same(t, "ticks after a choice", []bool{scopes[0].Checked, scopes[1].Checked}, false, true)
}
