# Dates that ports get wrong. A case with no `expect` is held to the glibc at hand.
version: 1
cases:
  - function: strftime
    note: "2022-01-01 is in the last ISO week of 2021"
    buffers: { dst: "########", format: "%G-%V\0", tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0z\0\0\0\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [dst, 8, format, tm]
    expect: { return: 7, buffers: { dst: "2021-52\0" } }
  - function: strftime
    note: "2024-12-30 is in the first ISO week of 2025"
    buffers: { dst: "############", format: "%g %V %U %W\0", tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x1e\0\0\0\x0b\0\0\0|\0\0\0\x01\0\0\0l\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [dst, 12, format, tm]
    expect: { return: 11, buffers: { dst: "25 01 52 53\0" } }
  - function: strftime
    note: "midnight on the 12-hour clock"
    buffers: { dst: "############", format: "%I %l %p %e\0", tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0d\0\0\0\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [dst, 12, format, tm]
    expect: { return: 11, buffers: { dst: "12 12 AM  1\0" } }
  - function: strftime
    note: "flags, widths and modifiers"
    buffers: { dst: "#####################", format: "%-d %_m %5Y %^b %Ey %Od\0", tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x02\0\0\0m\0\0\0\x03\0\0\0>\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [dst, 21, format, tm]
    expect: { return: 20, buffers: { dst: "4  3 02009 MAR 09 04\0" } }
  - function: strftime
    note: "no room for the terminator"
    buffers: { dst: "####", format: "%Y\0", tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0d\0\0\0\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [dst, 4, format, tm]
    expect: { return: 0 }
  - function: strftime
    note: "a century of one digit, which glibc does not pad"
    buffers: { dst: "###", format: "%C\0", tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0{\xfc\xff\xff\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [dst, 3, format, tm]
  - function: strftime
    note: "the name of the zone is that in tm_zone"
    zone: Australia/Sydney
    buffers: { dst: "#####", format: "%Z\0", tm: "\0\0\0\0\0\0\0\0\x0c\0\0\0\x01\0\0\0\0\0\0\0x\0\0\0\x03\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\xb0\x9a\0\0\0\0\0\0\0\0\0\0\0\0\0\0", tm_zone: "AEDT\0" }
    pointers: { tm_zone_pointer: tm_zone }
    placement: { tm_zone_pointer: { in: tm+48 } }
    args: [dst, 5, format, tm]
    expect: { return: 4, buffers: { dst: "AEDT\0" } }
  - function: gmtime_r
    note: "the last second before 1970"
    buffers: { t: "\xff\xff\xff\xff\xff\xff\xff\xff", tm: "########################################################" }
    args: [t, tm]
  - function: gmtime_r
    note: "a day past the end of Date"
    buffers: { t: "\x80\xd1\x22\xa8\xdb\x07\0\0", tm: "########################################################" }
    args: [t, tm]
  - function: gmtime_r
    note: "a year that does not fit an int"
    buffers: { t: "\xff\xff\xff\xff\xff\xff\xff\x7f", tm: "########################################################" }
    args: [t, tm]
    expect: { return: null, errno: EOVERFLOW }
  - function: timegm
    note: "the year 50 is not 1950"
    buffers: { tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\xc6\xf8\xff\xff\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [tm]
    expect: { return: -60589296000 }
  - function: mktime
    note: "day 0 of month -1 of 2000, at 25 hours"
    buffers: { tm: "\0\0\0\0\0\0\0\0\x19\0\0\0\0\0\0\0\xff\xff\xff\xffd\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [tm]
  - function: localtime_r
    note: "January is summer in the south"
    zone: Australia/Sydney
    buffers: { t: "\xc0\xa0\x1d^\0\0\0\0", tm: "########################################################" }
    args: [t, tm]
  - function: mktime
    note: "summer time that is half an hour ahead"
    zone: Australia/Lord_Howe
    buffers: { tm: "\0\0\0\0\0\0\0\0\x0c\0\0\0\x01\0\0\0\x06\0\0\0x\0\0\0\x03\0\0\0\xb6\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [tm]
  - function: strptime
    note: "February 30 is taken, and gets a weekday"
    buffers: { s: "2001-02-30\0", format: "%F\0", tm: "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [s, format, tm]
  - function: strptime
    note: "an hour leaves the date alone"
    buffers: { s: "12 am!\0", format: "%I %p\0", tm: "\0\0\0\0\0\0\0\0\x05\0\0\0\x1f\0\0\0\x0b\0\0\0c\0\0\0\x05\0\0\0l\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" }
    args: [s, format, tm]
    expect: { return: s+5, buffers: { tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x1f\0\0\0\x0b\0\0\0c\0\0\0\x05\0\0\0l\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" } }
  - function: asctime_r
    note: "the day is padded with a space"
    buffers: { tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0d\0\0\0\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", dst: "##########################" }
    args: [tm, dst]
    expect: { return: dst, buffers: { dst: "Sat Jan  1 00:00:00 2000\n\0" } }
  - function: difftime
    note: "subtracts before it rounds"
    args: [9007199254740993, 9007199254740992]
    expect: { return: 1.0 }
