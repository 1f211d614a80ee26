<?xml version="1.0" encoding="utf-8"?>
<animated-vector xmlns:android="http://schemas.android.com/apk/res/android"
    xmlns:aapt="http://schemas.android.com/aapt"
    android:drawable="@drawable/sunrise">
  <target android:name="horizon">
    <aapt:attr name="android:animation">
      <objectAnimator android:propertyName="trimPathEnd" android:valueFrom="0" android:valueTo="1"
          android:duration="500" />
    </aapt:attr>
  </target>
  <target android:name="sky">
    <aapt:attr name="android:animation">
      <objectAnimator android:propertyName="translateY" android:valueFrom="26" android:valueTo="0"
          android:duration="1400" android:interpolator="@android:interpolator/fast_out_slow_in" />
    </aapt:attr>
  </target>
  <target android:name="rays">
    <aapt:attr name="android:animation">
      <objectAnimator android:propertyName="rotation" android:valueFrom="-90" android:valueTo="0"
          android:duration="1800" android:interpolator="@android:interpolator/overshoot" />
    </aapt:attr>
  </target>
  <target android:name="wave">
    <aapt:attr name="android:animation">
      <objectAnimator android:propertyName="pathData" android:valueTo="M12,39 q3,3 6,0 t6,0 t6,0 t6,0"
          android:duration="450" android:repeatCount="3" android:repeatMode="reverse" />
    </aapt:attr>
  </target>
</animated-vector>
