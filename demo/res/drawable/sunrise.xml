<?xml version="1.0" encoding="utf-8"?>
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    xmlns:aapt="http://schemas.android.com/aapt"
    android:width="96dp" android:height="96dp"
    android:viewportWidth="48" android:viewportHeight="48">
  <group>
    <clip-path android:pathData="M0,0 H48 V31 H0 Z" />
    <group android:name="sky">
      <path android:name="sun" android:pathData="M14,26 a10,10 0 1,1 20,0 a10,10 0 1,1 -20,0 Z">
        <aapt:attr name="android:fillColor">
          <gradient android:startY="16" android:endY="32"
              android:startColor="@color/dawn" android:endColor="@color/dusk" />
        </aapt:attr>
      </path>
      <group android:name="rays" android:pivotX="24" android:pivotY="26">
        <path android:pathData="M24,12 V7 M14.1,16.1 l-3.5,-3.5 M33.9,16.1 l3.5,-3.5 M10,26 H5 M38,26 H43"
            android:strokeColor="@color/dawn" android:strokeWidth="2" android:strokeLineCap="round" />
      </group>
    </group>
  </group>
  <path android:name="horizon" android:pathData="M4,33 H44"
      android:strokeColor="?attr/colorControlNormal" android:strokeWidth="2" android:strokeLineCap="round" />
  <path android:name="wave" android:pathData="M12,39 q3,-3 6,0 t6,0 t6,0 t6,0"
      android:strokeColor="@color/sea" android:strokeWidth="2" android:strokeLineCap="round" />
</vector>
