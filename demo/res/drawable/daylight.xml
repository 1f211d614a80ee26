<?xml version="1.0" encoding="utf-8"?>
<animated-selector xmlns:android="http://schemas.android.com/apk/res/android">
  <item android:id="@+id/day" android:state_checked="true" android:drawable="@drawable/sunrise" />
  <item android:id="@+id/night" android:drawable="@drawable/sunrise_animated" />
  <transition
    android:fromId="@id/night"
    android:toId="@id/day"
    android:drawable="@drawable/sunrise_animated"
    android:reversible="true" />
</animated-selector>
