//go:build long && unix

package main

func init() { faultTrials = 200 }
