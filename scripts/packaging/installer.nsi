; Installs for one user, so that it needs no administrator.
Target amd64-unicode
!include MUI2.nsh
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\RPLEditor"

Name "RPL Editor"
OutFile "@NAME@-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\RPL Editor"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

VIProductVersion "@VERSION@.0"
VIAddVersionKey ProductName "RPL Editor"
VIAddVersionKey FileDescription "RPL Editor installer"
VIAddVersionKey FileVersion "@VERSION@"
VIAddVersionKey LegalCopyright "MIT licence"

!define MUI_ICON icon.ico
!define MUI_UNICON icon.ico
!define MUI_FINISHPAGE_RUN "$INSTDIR\rpleditor.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro AssociationsChanged
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

Section
  SetOutPath "$INSTDIR"
  File "@NAME@\*.exe"
  SetOutPath "$INSTDIR\RPL Editor manual"
  File /r /x *.exe "@NAME@\*"
  SetOutPath "$INSTDIR"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\RPL Editor.lnk" "$INSTDIR\rpleditor.exe"

  WriteRegStr HKCU "Software\Classes\.rplshow" "" RPLEditor.Show
  WriteRegStr HKCU "Software\Classes\RPLEditor.Show" "" "RPL Editor show"
  WriteRegStr HKCU "Software\Classes\RPLEditor.Show\DefaultIcon" "" "$INSTDIR\rpleditor.exe,0"
  WriteRegStr HKCU "Software\Classes\RPLEditor.Show\shell\open\command" "" '"$INSTDIR\rpleditor.exe" "%1"'
  !insertmacro AssociationsChanged

  WriteRegStr HKCU "${UNINSTALL}" DisplayName "RPL Editor"
  WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "@VERSION@"
  WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "$INSTDIR\rpleditor.exe"
  WriteRegStr HKCU "${UNINSTALL}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

; The user may have chosen a folder with other files in it, so only ours are removed.
Section Uninstall
  Delete "$INSTDIR\rpleditor.exe"
  Delete "$INSTDIR\rpl.exe"
  Delete "$INSTDIR\uninstall.exe"
  RMDir /r "$INSTDIR\RPL Editor manual"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\RPL Editor.lnk"
  DeleteRegKey HKCU "Software\Classes\.rplshow"
  DeleteRegKey HKCU "Software\Classes\RPLEditor.Show"
  DeleteRegKey HKCU "${UNINSTALL}"
  !insertmacro AssociationsChanged
SectionEnd
