// Package viewer is the timeline, the picture and the sound, which every workspace shows.
package viewer
