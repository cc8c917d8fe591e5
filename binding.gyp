{
  "targets": [
    {
      "target_name": "oracle",
      "sources": ["native/addon.c", "native/arena.c", "native/call.c", "native/comparators.c", "native/guard.c", "native/layout.c", "native/library.c", "native/oracle.c", "native/placement.c", "native/remote.c", "native/resources.c", "native/resource-stream.c"],
      "defines": ["NAPI_VERSION=8", "_GNU_SOURCE"],
      "cflags": ["-std=gnu11", "-O2", "-Wall", "-Wextra", "-fno-plt", "-fvisibility=hidden"],
      "libraries": ["-ldl"]
    }
  ]
}
