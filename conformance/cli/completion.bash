# shellcheck shell=bash
# Completes assay and assay-ref from a table with these keys:
#   subcommands, languages
#   SUBCOMMAND flags, LANGUAGE STAGE flags   the flags of assay, and those of assay-ref
#   SUBCOMMAND FLAG, SUBCOMMAND N            a flag's value, or the Nth operand: words, or a source such as @files
#   several                                  those keys, each in brackets, that take several words at once
#   LANGUAGE @SOURCE                         the words of @stages, @dialects, @rules, @groups and @profiles
declare -gA _assay_table

# Sets `words` to those up to the cursor. Bash has split them at each "=", which is undone.
_assay_read_words() {
  local word previous=
  for word in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
    if [[ $word == = || ($previous == = && -n $word) ]]; then words[-1]+=$word; else words+=("$word"); fi
    previous=$word
  done
}

# _assay_offer TYPED CANDIDATES [LANGUAGE]
_assay_offer() {
  local typed=$1 candidates=$2 language=${3-} IFS=$' \t\n'
  case $candidates in
    @files) compopt -o default; return ;;
    @folders) compopt -o dirnames; return ;;
    @languages) compopt -o dirnames; candidates=${_assay_table[languages]} ;;
    @profiles) compopt -o default; candidates=${_assay_table[$language @profiles]-} ;;
    @*) candidates=${_assay_table[$language $candidates]-} ;;
    *=) if [[ $typed == *=* ]]; then compopt -o default; return; else compopt -o nospace; fi ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$typed")
}

# _assay_complete_arguments SUBCOMMAND WORD...: the last word is the one being typed.
_assay_complete_arguments() {
  local subcommand=$1 typed=${*: -1} word key='' operands=() position=1 language='' flags
  shift
  while (($# > 1)); do
    word=$1
    shift
    if [[ $word == -- ]]; then
      compopt -o default
      if (($# == 1)) && [[ $typed != */* ]]; then mapfile -t COMPREPLY < <(compgen -c -- "$typed"); fi
      return
    elif [[ $word == -* ]]; then
      key=${_assay_table[$subcommand $word]+$subcommand $word}
    elif [[ -n $key ]]; then
      [[ ${_assay_table[several]} == *"($key)"* ]] || key=
    else
      operands+=("$word")
      [[ ${_assay_table[$subcommand $position]-} != @languages ]] || language=$word
      [[ ${_assay_table[several]} == *"($subcommand $position)"* ]] || ((position += 1))
    fi
  done

  flags=${_assay_table[$subcommand flags]-}
  [[ $subcommand != assay-ref ]] || flags+=" ${_assay_table[$language ${operands[1]-} flags]-}"
  if [[ $typed == --*=* ]]; then
    _assay_offer "${typed#*=}" "${_assay_table[$subcommand ${typed%%=*}]-}" "$language"
  elif [[ $typed == -* ]]; then
    _assay_offer "$typed" "$flags"
  else
    _assay_offer "$typed" "${_assay_table[${key:-$subcommand $position}]-$flags}" "$language"
  fi
}

_assay() {
  local words=()
  _assay_read_words
  COMPREPLY=()
  if [[ ${words[0]} == *assay-ref ]]; then
    _assay_complete_arguments assay-ref "${words[@]:1}"
  elif ((${#words[@]} > 2)); then
    _assay_complete_arguments "${words[@]:1}"
  elif [[ ${words[-1]} == -* ]]; then
    _assay_offer "${words[-1]}" "--help --version"
  else
    _assay_offer "${words[-1]}" "${_assay_table[subcommands]}"
  fi
}

complete -F _assay assay assay-ref
