format: 1
name: Example Consulting Engineers
