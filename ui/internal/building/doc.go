// Package building is the Build workspace: the running order, the inspector, and the commands that edit a show.
package building
