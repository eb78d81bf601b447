; Tauri installs into %LOCALAPPDATA%\Matinee. Windows ignores case, so that is the profile, which cannot move.
!define PROFILE_FOLDER "$LOCALAPPDATA\matinee"

; Before the first page, so that the folder offered is the one used.
!define MUI_CUSTOMFUNCTION_GUIINIT AvoidProfileFolder

Function AvoidProfileFolder
  ${If} $INSTDIR == "${PROFILE_FOLDER}"
    StrCpy $INSTDIR "$LOCALAPPDATA\Programs\Matinee"
  ${EndIf}
FunctionEnd

; A silent install has no pages, and on a page the user may choose the profile's folder.
!macro NSIS_HOOK_PREINSTALL
  Call AvoidProfileFolder
  SetOutPath $INSTDIR
!macroend

; A copy that an earlier installer left in the profile would refuse a newer format.
!macro NSIS_HOOK_POSTINSTALL
  Delete "${PROFILE_FOLDER}\matinee.exe"
  Delete "${PROFILE_FOLDER}\matinee-cli.exe"
  Delete "${PROFILE_FOLDER}\uninstall.exe"
!macroend
