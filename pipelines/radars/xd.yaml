version: 1
description: The X-band radar of Chengdu University of Information Technology, on which the paper's study was made.
name: XD
frequency: 9.42 GHz
phase: { period: 360 deg } # H and V are sent at the same time
