package model

// ReviewOptions are the checks that a reviewer has asked for, besides the house rules.
type ReviewOptions struct {
	Profile  string // "rpl" or "rdd52"; empty where the show does not say
	Hash     bool   // read every byte of picture and sound
	Sync     bool   // hold the cues against the speech
	Cuts     bool   // and against the cuts in the picture
	TextOnly bool   // leave picture and sound out
}

// FileHash is what reading every byte of a file gave. It holds for as long as the file has that size, time and header.
type FileHash struct {
	SHA1     string // in Base64, as a packing list has it
	Size     int64
	Modified int64  // in nanoseconds since 1970
	Header   string // the SHA-256 of a track file's header and index, in hexadecimal
	// Sounding has, for each channel of clear sound that was listened to, the edit units of the file in which it is not silent.
	Sounding [][]Span
}
