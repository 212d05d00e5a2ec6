// Package setup is the one way in which every host prepares a machine and its clock.
package setup
