package mending

import (
	"rpleditor/internal/media/transport"
	"rpleditor/model"
)

// around gives a cue with a second before and after.
func (m *Mender) around(cue model.Showing) transport.Range {
	second := cue.Reel.Rate.Nominal()
	return transport.Range{From: cue.Start.Plus(-second), To: cue.End.Plus(second), Rest: m.SeenAt(cue)}
}

func (m *Mender) play(r transport.Range) { m.Playhead.Drive(func() { m.Playhead.PlayRange(r) }) }

// PlayCue plays a cue once, and comes back to it.
func (m *Mender) PlayCue(cue model.Showing) { m.play(m.around(cue)) }

func (m *Mender) Looping() bool {
	r, playing := m.Playhead.Range()
	return playing && r.Loop
}

// ToggleLoop plays the marked range over and over, or else the cue; or stops that.
func (m *Mender) ToggleLoop() {
	from, to, marked := m.Playhead.Marked()
	switch cue, selected := m.Doc.Cue(); {
	case m.Looping():
		m.Playhead.Stop()
		if selected && m.loopsCue {
			m.Playhead.GoTo(m.SeenAt(cue))
		}
	case marked && from < to:
		m.loopsCue = false
		m.play(transport.Range{From: from, To: to, Loop: true})
	default:
		m.OnCue(m.loop)()
	}
}

func (m *Mender) loop(cue model.Showing) {
	r := m.around(cue)
	r.Loop, m.loopsCue = true, true
	m.play(r)
}

// followLoop takes the loop to the cue that is now selected, or to its new times.
func (m *Mender) followLoop() {
	playing, _ := m.Playhead.Range()
	cue, selected := m.Doc.Cue()
	if !selected || !playing.Loop || !m.loopsCue {
		return
	}
	if r := m.around(cue); r.From != playing.From || r.To != playing.To {
		m.loop(cue)
	}
}
