"""The first release's dealing. It is sealed: any change here may move students' variants."""
