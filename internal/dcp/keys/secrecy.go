package keys

// Secrecy says whether text that was decrypted may be given out.
type Secrecy bool

// The two choices.
const (
	KeepSecret Secrecy = false
	Decrypt    Secrecy = true
)
